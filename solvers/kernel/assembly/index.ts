export { blocksAt } from "./blocks";
export { slotJobsAt } from "./children";
export { insertKeepingWorkers, makespanKeepingWorkers } from "./insert";
export { makespanPassing, preparePassing, shiftPassing } from "./passing";
export { releasesAndTails, shiftFinishingFirst } from "./positions";
export { pairsAt, prepareInsertions } from "./rows";
export { shiftKeepingWorkers } from "./shift";
export { candidatesAt, inputAt, layOut, resultAt, sequenceAt, workersAt } from "./shop";
export { search, searchEnd, startSearch } from "./tree";
