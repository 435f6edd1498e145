/** The package's version, kept here so that starting reads no file. A test holds it equal to that of package.json. */
export const VERSION = '0.1.0';
