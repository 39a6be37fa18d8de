#!/bin/sh
# Makes certificates for mutual TLS in the folder ./certificates. See docs/deployment.md.
#   certificates.sh head ADDRESS...   for the head node, which clients reach at these IP addresses or names
#   certificates.sh NAME              for a member of the group
set -eu
umask 077

refuse() {
  echo "error: $*" >&2
  exit 2
}

name=${1:-}
case $name in
  "" | *[!A-Za-z0-9_-]*) refuse "Give a name of letters, digits, - and _. The head node's is head." ;;
esac
shift

if [ "$name" = head ]; then
  [ $# -gt 0 ] || refuse "Give the IP addresses and names at which clients reach the head node."
  # The last two are the names of services in the Compose file.
  hosts=IP:127.0.0.1,DNS:localhost,DNS:temporal,DNS:postgres
  for host in "$@"; do
    case $host in
      *[!A-Za-z0-9.:-]* | "") refuse "\"$host\" is not an IP address or a host's name." ;;
      *:*) hosts=$hosts,IP:$host ;;
      *[!0-9.]*) hosts=$hosts,DNS:$host ;;
      *) hosts=$hosts,IP:$host ;;
    esac
  done
  extensions="extendedKeyUsage=serverAuth,clientAuth\nsubjectAltName=$hosts"
else
  [ $# -eq 0 ] || refuse "Only the certificate head has addresses."
  [ -f certificates/authority.key ] || refuse "There is no authority in $PWD/certificates. Run this where you made head."
  extensions=extendedKeyUsage=clientAuth
fi

mkdir -p certificates
chmod 700 certificates
cd certificates
new_key() {
  openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -pkeyopt ec_param_enc:named_curve -out "$1"
}
if [ ! -f authority.key ]; then
  new_key authority.key
  openssl req -x509 -key authority.key -subj "/CN=packsweep authority" -days 3650 -out authority.pem
fi

# A renewed certificate keeps its key, so that a failure leaves the old pair usable.
mkdir -p "./$name"
[ -f "./$name/key.pem" ] || new_key "./$name/key.pem"
trap 'rm -f extensions request new.pem' EXIT
printf "basicConstraints=critical,CA:FALSE\n%b\n" "$extensions" >extensions
openssl req -new -key "./$name/key.pem" -subj "/CN=$name" -out request
openssl x509 -req -in request -CA authority.pem -CAkey authority.key -set_serial "0x$(openssl rand -hex 16)" \
  -days 730 -extfile extensions -out new.pem
mv new.pem "./$name/certificate.pem"
cp authority.pem "./$name/"
# The containers run as several users, and mount this folder alone. On the host, its parent keeps other users out.
[ "$name" != head ] || chmod -R a+rX head
echo "Wrote $PWD/$name. Its certificate is valid for two years."
