packages:
  - packages/*
  - apps/*

# Nothing needs an install script: native parts come as ready-made packages.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
  - sharp
  - tesseract.js
