# Installs what the scripts in this folder need. They source this file.

# confirm_install WHAT: exits unless this is CI, or the user agrees.
confirm_install() {
    local answer=
    [ -z "${CI:-}" ] || return 0
    [ ! -t 0 ] || read -r -p "$0: install $1? [y/N] " answer || true
    [[ $answer != [yY]* ]] || return 0
    echo "$0: this check needs $1. Install that, or set CI=1 to let the script do it." >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# install_packages PACKAGE[:ARCHITECTURE]...: installs the Debian packages that are missing.
install_packages() {
    local package missing=()
    for package; do
        [ "$(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ! command -v apt-get >/dev/null; then
        echo "$0: install your system's equivalent of these Debian packages: ${missing[*]}" >&2
        exit 1
    fi
    confirm_install "the Debian packages ${missing[*]}"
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

# require_component CARGO_COMMAND RUSTUP_COMPONENT
require_component() {
    cargo "$1" --version &>/dev/null && return
    confirm_install "rustup's component $2"
    rustup component add "$2"
}
