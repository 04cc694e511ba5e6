# What the scripts here share: $root, a $scratch folder that goes when the script ends, and three functions.
set -euo pipefail
root=$(CDPATH= cd -P -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Copies the working tree, without what git ignores, to a new folder.
copy_sources() {
  local file
  mkdir "$1"
  git -C "$root" ls-files -z --cached --others --exclude-standard | while IFS= read -rd '' file; do
    [ ! -e "$root/$file" ] || printf '%s\0' "$file"
  done | tar -c -C "$root" --null -T - | tar -x -C "$1"
}

# Maven, silent unless it fails.
maven() {
  mvn -B --no-transfer-progress "$@" >"$scratch/maven.log" 2>&1 </dev/null || {
    tail -n 100 "$scratch/maven.log" >&2
    fail "mvn $* failed in $PWD"
  }
}
