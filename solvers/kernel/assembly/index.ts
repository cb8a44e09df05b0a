export { deepenBeam, finishBeam, prepareBeam, startBeam } from "./beam/search";
export { blocksAt } from "./blocks";
export { insertInOneVector, insertKeepingWorkers, makespanKeepingWorkers } from "./insert";
export { makespanPassing, preparePassing, shiftPassing } from "./passing";
export { releasesAndTails, shiftFinishingFirst } from "./positions";
export { pairsAt, prepareInsertions } from "./rows";
export { shiftKeepingWorkers } from "./shift";
export { candidatesAt, inputAt, layOut, resultAt, sequenceAt, workersAt } from "./shop";
export { leaveLevel, movesAt, prepareSearch, resumeLevel, search, startSearch } from "./tree";
