# The crate has a `Spanned` of its own.
/^use lexgen::/s/SpannedIter/Spanned as SpannedIter/
