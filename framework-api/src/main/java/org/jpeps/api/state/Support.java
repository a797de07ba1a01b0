package org.jpeps.api.state;

/** What an operator acts on, and a density matrix describes, in every repetition of the cell. */
public sealed interface Support permits Pair, SiteGroup {
  /** The first tensor. */
  int site();
}
