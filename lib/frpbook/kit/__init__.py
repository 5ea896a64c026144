"""Import paths that released workbooks use. Each module now has a home by its job."""
