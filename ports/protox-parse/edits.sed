# Renaming is enough.
