#!/usr/bin/env bash
# Follows repo2docker's steps for binder/ without Docker, then runs every workbook there.
# Run it from a clone, as an ordinary user, with Python 3.11. Its argument is a new folder.
set -euo pipefail
[ "$(id -u)" != 0 ] || { echo "Binder does not run as root; nor should this." >&2; exit 1; }

mkdir "$1"
place=$(cd "$1" && pwd)
git clone --quiet . "$place/home"
"$(tr -d - < binder/runtime.txt)" -m venv "$place/environment"
export HOME=$place/home PATH=$place/environment/bin:$PATH
cd "$HOME"

# repo2docker's image already holds these, and what is installed over them must agree with them.
python -m pip install --quiet --no-cache-dir "notebook==7.4.*" ipywidgets
python -m pip install --quiet --no-cache-dir --requirement binder/requirements.txt
./binder/postBuild
python -m pip check
jupyter server extension list 2>&1 | grep "frpbook.serve.guard.*OK"

mkdir "$place/out"
shopt -s nullglob
for notebook in workbooks/*.ipynb workbooks/{lessons,jobs}/*.ipynb; do
  papermill --no-progress-bar --log-level ERROR --cwd "${notebook%/*}" "$notebook" "$place/out/${notebook##*/}"
  echo "ran $notebook"
done
frpbook run flexural_strengthening -o "$place/out/memo.pdf"
