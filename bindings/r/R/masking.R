# MatchIt has a match_data() too. Ours serves both packages, whichever is attached first.

pass_to_matchit <- function(arguments, caller) {
  is_theirs <- any(vapply(arguments, inherits, logical(1), "matchit"))
  if (!is_theirs || !requireNamespace("MatchIt", quietly = TRUE)) {
    refuse("study must be a result of match_study(), or of MatchIt's matchit()")
  }
  name <- intersect(c("match_data", "match.data"), getNamespaceExports("MatchIt"))[1]
  theirs <- call("::", quote(MatchIt), as.name(name))
  # MatchIt looks for the data in the frame that calls it.
  eval(as.call(c(theirs, arguments)), caller)
}

# library(MatchIt) would put its function in front of ours, and that one knows nothing of studies.
.onAttach <- function(libname, pkgname) {
  folder <- system.file(package = "MatchIt")
  # It is an error to exclude a name that a package lacks, as older versions lack this one.
  if (nzchar(folder) && "match_data" %in% parseNamespaceFile("MatchIt", dirname(folder))$exports) {
    change_exclusions(union)
  }
}

.onDetach <- function(libpath) change_exclusions(setdiff)

change_exclusions <- function(combine) {
  rules <- conflictRules("MatchIt")
  conflictRules("MatchIt", mask.ok = rules$mask.ok, exclude = combine(rules$exclude, "match_data"))
}
