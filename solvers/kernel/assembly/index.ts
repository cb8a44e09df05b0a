export { slotJobsAt } from "./children";
export { releasesAndTails, shiftFinishingFirst } from "./positions";
export { pairsAt, prepareInsertions } from "./rows";
export { makespanKeepingWorkers, shiftKeepingWorkers } from "./shift";
export { candidatesAt, inputAt, layOut, resultAt, sequenceAt, workersAt } from "./shop";
export { search, searchEnd, startSearch } from "./tree";
