"""What is to be checked: the results, the paper's displays, and the causes of the errata."""
