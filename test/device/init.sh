#!/bin/busybox sh
# The guest's first process. It borrows the host's files, and keeps all that it changes in /run.
set -e
/bin/busybox --install -s /bin
. /settings
mkdir -p /proc /host
mount -t proc proc /proc
for module in /modules/*; do
  case $module in *vivid* | *vimc*) ;; *) insmod "$module" ;; esac
done

options=trans=virtio,version=9p2000.L,msize=512000
mount -t 9p -o $options,ro,cache=loose host /host
mount -t proc proc /host/proc
mount -t sysfs sys /host/sys
mount -t devtmpfs dev /host/dev
mount -t tmpfs -o mode=755 run /host/run
mount -t tmpfs tmp /host/var/tmp
mount -t 9p -o $options shared "/host$shared"

mkdir -p /host/run/home/.ssh
cp /authorized_keys /host/run/home/.ssh/
cp -r /modules /host-key /host/run/
printf 'root::0:0::/run/home:/bin/sh\nnobody::65534:65534::/:/bin/sh\n' >/host/run/passwd
mount -o bind /host/run/passwd /host/etc/passwd

ip address add 10.0.2.15/24 dev eth0
ip link set eth0 up
PATH=/usr/sbin:/usr/bin:/sbin:/bin /bin/chroot /host /bin/sh -c "$load_vivid && $dropbear -s -r /run/host-key"
touch "/host$shared/ready"
exec sleep 1000000
