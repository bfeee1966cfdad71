# shellcheck shell=bash
# A fresh Debian in a folder of the cache, for trying Sinew on another release than this machine's. It needs root.

# in_debian_folder SUITE NAME COMMAND...: runs the command there, in a copy of the repository. A folder is kept
# under its name, with whatever was installed and built in it.
# shellcheck disable=SC2154 # setup.sh sets $root
in_debian_folder() {
    local suite=$1 folder=${XDG_CACHE_HOME:-$HOME/.cache}/sinew/$1-$2
    shift 2
    if ((EUID != 0)); then
        say "This needs root, for debootstrap and chroot."
        exit 1
    fi
    install_missing debootstrap rsync
    if [[ ! -e $folder/src/sinew ]]; then
        local mirror
        mirror=$(PYTHONPATH=$root/packaging /usr/bin/python3 -B -c 'import packager.debian as d; print(d.find_mirror())')
        say "Installing Debian $suite into $folder"
        debootstrap --variant=minbase "$suite" "$folder" "$mirror" >/dev/null
        mkdir -p "$folder"/src/{shared,sinew/build}
    fi
    cp /etc/hosts /etc/resolv.conf "$folder/etc/"
    apt-config dump | grep -E '^Acquire::(https?::Proxy|Check-)' >"$folder/etc/apt/apt.conf.d/outer" || true
    rsync -rlpc --delete --exclude '/build*' --exclude .git "$root/" "$folder/src/sinew/"
    if [[ -d $root/build/packages ]]; then
        rsync -rt --delete "$root/build/packages" "$folder/src/sinew/build/"
    fi
    # The mounts are in a namespace of their own, and go with it.
    # shellcheck disable=SC2016
    unshare --mount bash -ec '
        for system in dev proc sys; do mount --rbind "/$system" "$0/$system"; done
        [[ ! -d $1 ]] || mount --bind -o ro "$1" "$0/src/shared"
        exec chroot "$0" env -i -C /src/sinew HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin "${@:2}"' \
        "$folder" "$root/../shared" "$@"
}
