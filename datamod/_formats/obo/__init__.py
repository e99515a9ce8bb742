"""OBO 1.0 to 1.4, mapped to OWL as ROBOT maps it. docs/reference/obo.md lists the differences."""
