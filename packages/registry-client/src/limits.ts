export const MAX_DOWNLOAD_BYTES = 512 * 2 ** 20;
/** Once decompressed. */
export const MAX_METADATA_BYTES = 384 * 2 ** 20;
