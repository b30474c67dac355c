# Installing Debian and Ubuntu packages. Sourced by the scripts one folder up.

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'Error: %s\n' "$*" >&2; exit 1; }

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo -E "$@"
    else
        fail "\"$1\" needs root, and there is no sudo. Run this script as root."
    fi
}

is_installed() { [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]; }

update_package_lists() {
    command -v apt-get >/dev/null || fail "This script needs Debian or Ubuntu. For other systems, see docs/install.md."
    [ -z "${lists_updated:-}" ] || return 0
    say "Updating the package lists"
    # One broken third-party source must not stop us: a package that is really missing fails later.
    as_root apt-get update -qq -o Acquire::Retries=3 || true
    lists_updated=yes
}

# Installs those of the packages that are missing, saying so first.
need_packages() {
    local package missing=()
    for package in "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "Missing, and to be installed with apt-get: ${missing[*]}"
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 \
        "${missing[@]}" >/dev/null
}

# Whether apt has, or can get, a FreeCAD that is new enough. Ubuntu 22.04 has 0.19, and 24.04 has none.
apt_has_freecad() {
    is_installed freecad || update_package_lists
    local version
    version=$(LC_ALL=C apt-cache policy freecad | awk '/Candidate: [0-9]/ { sub(/^[0-9]+:/, "", $2); print $2 }')
    [ -n "$version" ] && dpkg --compare-versions "$version" ge 0.20
}
