package org.jpeps.runtime.internal.states;

import java.util.Locale;

/** How the rows of a file fill the plane, where they do not settle that. */
public enum Tiling {
  STRIPES,
  CHECKERBOARD,
  DIAGONAL,
  ANTIDIAGONAL,
  RECTANGLE,
  EIGHT_SITE;

  /** As {@code state.initial.tiling} spells it. */
  @Override
  public String toString() {
    return this == EIGHT_SITE ? "8site" : name().toLowerCase(Locale.ROOT);
  }
}
