/** From HOCON to an injector. Shared by the launcher and the testkit, and no part of the API. */
@NullMarked
package org.jpeps.api.internal;

import org.jspecify.annotations.NullMarked;
