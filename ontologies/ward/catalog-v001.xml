<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="http://example.org/ward/components/groups.ofn" uri="components/groups.ofn"/>
  <uri name="http://example.org/ward/imports/merged_import.ofn" uri="imports/merged_import.ofn"/>
</catalog>
