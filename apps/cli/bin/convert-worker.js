// A worker thread of `platen convert`.
require("../dist/start.cjs").runConvertWorker();
