let imported from-another-file
