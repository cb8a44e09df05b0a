// Piscina would `require` the module, and Node aborts the whole process if a thread is ended in the middle of that.
// An `import` can be interrupted.
import piscina = require("piscina");

export = import(piscina.workerData).then((module): unknown => module.default);
