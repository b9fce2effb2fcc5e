# For the scripts in this folder to source.

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# install_packages PACKAGE[:ARCHITECTURE]...: installs those of Debian's packages that are missing.
install_packages() {
    local package missing=()
    for package; do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "$0: install what these packages of Debian's hold: ${missing[*]}" >&2
        exit 1
    fi
    echo "+ apt-get install ${missing[*]}" >&2
    for package in "${missing[@]}"; do
        [[ $package != *:* ]] || as_root dpkg --add-architecture "${package#*:}"
    done
    as_root apt-get update -qq >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# require COMMAND PACKAGE...: installs the packages unless the command is there.
require() {
    command -v "$1" >/dev/null || install_packages "${@:2}"
}
