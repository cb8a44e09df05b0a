export { deepenBeam, finishBeam, prepareBeam, startBeam } from "./beam/search";
export { insertInOneVector, insertKeepingWorkers, makespanKeepingWorkers } from "./insertion/insert";
export { makespanPassing, preparePassing, shiftPassing } from "./insertion/passing";
export { releasesAndTails, shiftFinishingFirst } from "./insertion/positions";
export { prepareInsertions } from "./insertion/rows";
export { shiftKeepingWorkers } from "./insertion/shift";
export { addressOf } from "./memory";
export { layOut } from "./shop";
export { leaveLevel, prepareSearch, resumeLevel, search, startSearch } from "./tree/search";
