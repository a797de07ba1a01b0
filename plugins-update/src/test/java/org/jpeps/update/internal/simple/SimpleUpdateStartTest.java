package org.jpeps.update.internal.simple;

import org.jpeps.testkit.InitialStateContract;

class SimpleUpdateStartTest extends InitialStateContract {
  SimpleUpdateStartTest() {
    super("state.initial.type = simple-update");
  }
}
