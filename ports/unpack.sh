# Sourced by the scripts in this folder. Other people's code stays in work/, which git ignores.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/work/target} CARGO_PROFILE_DEV_DEBUG=false

# download CRATE VERSION FOLDER: puts the published files in FOLDER.
download() {
    rm -rf "$3"
    mkdir -p "$3"
    # Unlike a dependency, this downloads the one package alone.
    (cd / && cargo info --quiet "$1@$2" >/dev/null)
    local archives=("${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$1-$2.crate")
    tar -xzf "${archives[0]}" -C "$3" --strip-components 1
}

# unpack CRATE SIDE FOLDER: puts a crate of crates.tsv in FOLDER, on `logos` or on `lexgen`.
unpack() {
    local crate=$1 side=$2 folder=$3 row version route unused name
    row=$(grep "^$crate"$'\t' crates.tsv) || { echo "crates.tsv has no $crate" >&2; exit 2; }
    IFS=$'\t' read -r _ version route unused _ <<<"$row"
    [ -e "$folder/.unpacked-$version" ] && return
    download "$crate" "$version" "$folder"

    # These only save time. Without their locks, the crates share the builds of their dependencies.
    rm -f "$folder/Cargo.lock"
    for name in $unused; do
        sed -i "/^\[dev-dependencies\.$name\]/,/^$/d" "$folder/Cargo.toml"
    done
    echo '[workspace]' >>"$folder/Cargo.toml"

    case $crate in
    # This test reads files that the package leaves out.
    cynic-parser) : >"$folder/tests/actual_schemas.rs" ;;
    # This one runs protoc.
    protox) : >"$folder/tests/compare.rs" ;;
    # One test gives the derive a `source` type of its own, which logos 0.16 refuses too.
    logosky) sed -i '/^fn test_bytes_source/i #[cfg(any())]' "$folder/tests/integration_tests.rs" ;;
    esac

    if [ "$side" = lexgen ]; then
        "move_by_$route" "$folder/Cargo.toml" "$PWD/../lexgen-logos"
    fi
    touch "$folder/.unpacked-$version"
}

# move_by_rename MANIFEST PACKAGE: the one line, which a published manifest spreads over several.
move_by_rename() {
    sed -i "/^\[dependencies\.logos\]/,/^$/s|^version = .*|package = 'lexgen-logos'\npath = '$2'|" "$1"
}

# move_by_patch MANIFEST PACKAGE
move_by_patch() {
    cat >>"$1" <<END
[patch.crates-io]
logos = { path = '$2/patch' }
logos-15 = { package = "logos", path = '$2/patch/0.15' }
END
}

# expect_no_logos FOLDER: fails if the package there still depends on any of logos's.
expect_no_logos() {
    local tree
    tree=$(cd "$1" && cargo tree --quiet --prefix none)
    if ! grep -q '^lexgen-logos ' <<<"$tree" || grep -E '^logos(-derive)? v[0-9.]+( \((proc-macro|\*)\))*$' <<<"$tree"; then
        echo "$1 has not moved from logos" >&2
        return 1
    fi
}
