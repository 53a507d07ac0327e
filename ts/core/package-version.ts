/** The build fills this in. */
declare const PACKAGE_VERSION: string;

/** The version of this package. An addition. */
export const version: string = PACKAGE_VERSION;

/** The version of the Python package `autosar-data` whose API this package has. */
export const __version__: string = "0.17.0";
