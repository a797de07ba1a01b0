package org.jpeps.testkit;

class OjAlgoBackendTest extends BackendContract {
  OjAlgoBackendTest() {
    super("backend.type = ojalgo");
  }
}
