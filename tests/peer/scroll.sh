#!/bin/sh
# Times the recording browser on 256 channels. Run it after "releng/mvn package"; it needs xvfb-run.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
pulsebench=${PULSEBENCH:-$root/pulsebench}
driver=${DRIVER:-$root/tests/org.pulsebench.driver/target}
# Without its driver the workbench would stay open for ever.
ls "$driver"/*.jar >/dev/null
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$pulsebench" simulate ssep --out "$work/sim" --set simulator.trials=250 >/dev/null 2>&1
printf 'press\tTraces\tMore channels\npress\tTraces\tMore channels\npress\tTraces\tMore channels\nscroll\tTraces\nquit\n' |
  XDG_CONFIG_HOME=$work PULSEBENCH_PLUGINS=$driver \
    xvfb-run -a -s '-screen 0 1600x1000x24' "$pulsebench" workbench "$work/sim/right.vhdr" 2>/dev/null | grep -E 'pixels|median|with'
