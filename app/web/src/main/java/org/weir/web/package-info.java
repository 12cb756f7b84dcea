/** REST, metrics and the page. The web container instantiates the resources and providers, so they are public. */
package org.weir.web;
