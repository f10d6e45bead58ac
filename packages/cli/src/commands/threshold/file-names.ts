export const PUBLIC_FILE_NAME = "threshold.json";

/** In `--share-password-file`, this stands for each share's index. */
export const INDEX = "{index}";
