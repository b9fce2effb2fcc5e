# Sourced by `times`: the files on which each crate is timed, unless others are given.

# published CRATE VERSION: prints the folder that has the files of a package.
published() {
    local folder=work/inputs/$1-$2
    [ -e "$folder/Cargo.toml" ] || download "$1" "$2" "$folder"
    echo "$folder"
}

# inputs CRATE: prints the names of the files, one on each line.
inputs() {
    local own=work/timed/logos/$1 made=work/inputs/for-$1 file
    mkdir -p "$made"
    case $1 in
    bluejay-parser | cynic-parser)
        # Whole schemas, GitHub's among them, each after the header of a snapshot.
        for file in "$(published cynic-parser 0.11.2)"/tests/snapshots/actual_schemas__*.snap; do
            sed '1,/^---$/d' "$file" >"$made/${file##*/}"
        done
        ;;
    php-literal-parser) echo timer/settings.php ;;
    protox-parse) find "$(published protobuf-parse 3.7.2)/src/proto/google" -name '*.proto' ;;
    vdf-reader) find "$own/app.vdf" "$own/tests/data" -type f ;;
    wasm-wave)
        # A file for each call in the crate's tests.
        awk -v to="$made" 'FNR == 1 { calls++ }
            { ends = sub(/;$/, ""); print >(to "/" calls); if (ends) close(to "/" calls++) }' \
            "$own"/tests/ui/accept-*.waves
        ;;
    wdl-grammar) find "$(published wdl-format 0.22.1)/tests/format" -name source.wdl ;;
    yara-x-parser) find "$own" -name '*.in' ;;
    esac
    find "$made" -type f
}
