// Stops a solve once a flag is set. SCIPinterruptSolve alone does not reach the copies of SCIP
// that heuristics run for seconds at a time; this event handler is copied into each of them.
#pragma once

#include "scip_api.h"

namespace {
const int OKAY = 1;

// PRESOLVEROUND, NODEFOCUSED, FIRSTLPSOLVED, LPSOLVED and ROWADDEDLP.
const uint64_t EVENTS = 0x40000 | 0x80000 | 0x2000000 | 0x4000000 | 0x80000000;

int stopIfFlagged(SCIP* scip, SCIP_EVENTHDLR* handler, void*, void*) {
  int* flag = static_cast<int*>(SCIPeventhdlrGetData(handler));
  return __atomic_load_n(flag, __ATOMIC_RELAXED) ? SCIPinterruptSolve(scip) : OKAY;
}

int startListening(SCIP* scip, SCIP_EVENTHDLR* handler) {
  return SCIPcatchEvent(scip, EVENTS, handler, nullptr, nullptr);
}

int stopListening(SCIP* scip, SCIP_EVENTHDLR* handler) {
  return SCIPdropEvent(scip, EVENTS, handler, nullptr, -1);
}

int copyHandler(SCIP* copy, SCIP_EVENTHDLR* handler);

int includeStopFlag(SCIP* scip, int* flag) {
  SCIP_EVENTHDLR* handler;
  int code = SCIPincludeEventhdlrBasic(scip, &handler, "stopflag", "stops once a flag is set",
                                       stopIfFlagged, flag);
  if (code == OKAY) code = SCIPsetEventhdlrCopy(scip, handler, copyHandler);
  if (code == OKAY) code = SCIPsetEventhdlrInit(scip, handler, startListening);
  if (code == OKAY) code = SCIPsetEventhdlrExit(scip, handler, stopListening);
  return code;
}

int copyHandler(SCIP* copy, SCIP_EVENTHDLR* handler) {
  return includeStopFlag(copy, static_cast<int*>(SCIPeventhdlrGetData(handler)));
}
}  // namespace
