packages:
  - packages/*
  - apps/*
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
