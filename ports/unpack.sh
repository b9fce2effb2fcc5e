# Sourced by `run` and `times`, in this folder. The crates' code stays in work/, which git ignores.

export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/work/target} CARGO_PROFILE_DEV_DEBUG=false

# unpack CRATE SIDE: makes work/SIDE/CRATE, where SIDE is `logos` or `lexgen`.
unpack() {
    local crate=$1 folder=work/$2/$1 row version unused name
    row=$(grep "^$crate"$'\t' crates.tsv) || { echo "crates.tsv has no $crate" >&2; exit 2; }
    IFS=$'\t' read -r _ version unused _ <<<"$row"
    [ -e "$folder/.unpacked-$version" ] && return
    rm -rf "$folder"
    mkdir -p "$folder"
    # Unlike a dependency, this downloads the one package alone.
    (cd / && cargo info --quiet "$crate@$version" >/dev/null)
    local archives=("${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"$crate-$version.crate")
    tar -xzf "${archives[0]}" -C "$folder" --strip-components 1

    # These only save time. Without their locks, the crates share the builds of their dependencies.
    rm -f "$folder/Cargo.lock"
    for name in $unused; do
        sed -i "/^\[dev-dependencies\.$name\]/,/^$/d" "$folder/Cargo.toml"
    done
    echo '[workspace]' >>"$folder/Cargo.toml"

    # This test reads files that the package leaves out.
    if [ "$crate" = cynic-parser ]; then
        : >"$folder/tests/actual_schemas.rs"
    fi

    # The one line, which a published manifest spreads over several.
    if [ "$2" = lexgen ]; then
        sed -i "/^\[dependencies\.logos\]/,/^$/s|^version = .*|package = 'lexgen-logos'\npath = '$PWD/../lexgen-logos'|" \
            "$folder/Cargo.toml"
        grep -q lexgen-logos "$folder/Cargo.toml"
    fi
    touch "$folder/.unpacked-$version"
}
