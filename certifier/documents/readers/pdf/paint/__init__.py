"""From the commands of a page to what a person sees of it."""
