"""OBO 1.0 to 1.4, mapped to OWL as ROBOT maps it. docs/obo.md lists the differences."""
