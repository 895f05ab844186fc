ara/v
gene/v
