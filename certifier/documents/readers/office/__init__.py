"""What the files of word processors and of spreadsheets share."""
