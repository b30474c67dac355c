# Debian roots that hold other versions of FreeCAD. Sourced by scripts/test, after apt.sh.

ROOTS=${SATLAYOUT_ROOTS:-${XDG_CACHE_HOME:-$HOME/.cache}/satlayout/roots}

suite_with_freecad() {
    case $1 in
        0.20) echo bookworm ;;
        1.0) echo trixie ;;
        1.1) echo forky ;;
        *) fail "There is no root for FreeCAD \"$1\". Choose 0.20, 1.0 or 1.1." ;;
    esac
}

# The Debian mirror that apt is set to use. On Ubuntu there is none, and debootstrap then uses its own default.
configured_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# A root with nothing installed but the base system. One whose build was cut short is built again.
build_root() {
    local root=$1 suite=$2
    [ ! -e "$root/.complete" ] || return 0
    say "Building a Debian $suite root in $root"
    need_packages debootstrap debian-archive-keyring
    update_package_lists
    # An older debootstrap cannot build forky, so that is an upgrade of trixie.
    local base=${suite/forky/trixie} mirror
    mirror=$(configured_mirror)
    mkdir -p "$(dirname "$root")"
    as_root rm -rf --one-file-system "$root"
    as_root unshare --mount debootstrap --variant=minbase "$base" "$root" ${mirror:+"$mirror"} >/dev/null
    copy_network_settings "$root"
    if [ "$base" != "$suite" ]; then
        as_root sed -i "s/ $base / $suite /" "$root/etc/apt/sources.list"
        in_root "$root" sh -c 'apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get full-upgrade -y -qq' >/dev/null
    fi
    as_root touch "$root/.complete"
}

# What apt and pip need in order to reach their mirrors from this machine.
copy_network_settings() {
    local root=$1 path
    apt-config dump | sed -n -E '/^Acquire::(Check-|https?::)/p' | as_root tee "$root/etc/apt/apt.conf.d/90host" >/dev/null
    for path in /etc/hosts /etc/pip.conf /usr/local/share/ca-certificates; do
        [ ! -e "$path" ] || as_root cp -rL --parents "$path" "$root"
    done
}

# Runs a command in the root, from the checkout. The mounts are private to it, so nothing stays mounted.
in_root() {
    local root=$1
    shift
    as_root cp -L /etc/resolv.conf "$root/etc/"
    # shellcheck disable=SC2016
    as_root unshare --mount bash -ec '
        root=$1
        shift
        for folder in /proc /dev /tmp "$PWD" "$(dirname "$PWD")/shared"; do
            [ ! -d "$folder" ] || { mkdir -p "$root$folder"; mount --rbind "$folder" "$root$folder"; }
        done
        exec chroot "$root" env --chdir="$PWD" -u TMPDIR -u XDG_CACHE_HOME -u SATLAYOUT_FREECAD \
            HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
    ' in_root "$root" "$@"
}

# Those that the tests wrote into the checkout as root.
give_back_caches() { [ "$(id -u)" = 0 ] || as_root chown -R --from=root "$(id -u):$(id -g)" .; }

# Runs scripts/test with the given arguments, in the root that has this version of FreeCAD.
test_in_root() {
    local version=$1 suite root found status=0
    shift
    suite=$(suite_with_freecad "$version")
    root=$ROOTS/$suite
    build_root "$root" "$suite"
    in_root "$root" SATLAYOUT_VENV=/opt/venv scripts/test "$@" || status=$?
    give_back_caches
    found=$(in_root "$root" dpkg-query -W -f '${source:Upstream-Version}' freecad)
    [[ $found = "$version"[.+~]* ]] || fail "Debian $suite now has FreeCAD $found, not $version."
    return $status
}
