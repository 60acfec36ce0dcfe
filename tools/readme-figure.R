# Draws the README's picture with the installed package: `Rscript tools/readme-figure.R`.
library(thermalfuncs)
png("man/figures/overview.png", width = 1200, height = 340, res = 100)
par(mfrow = c(1, 3), cex = 0.9, mar = c(3.6, 4, 0.5, 0.5), mgp = c(2.4, 0.7, 0), las = 1)
ysq <- seq(-120, 40, length.out = 1000)
colours <- c("#0072B2", "#D55E00")
matplot(ysq, cbind(J_B(ysq), J_F(ysq)), type = "l", col = colours, lwd = 2,
        xlab = quote(y^2), ylab = quote(J(y^2)), panel.first = abline(h = 0, v = 0, col = "grey"))
legend("topright", c("J_B", "J_F"), col = colours, lty = 1:2, lwd = 2, bty = "n")

# The other panels are drawn by the README's own example.
readme <- readLines("README.md")
start <- match("```r", readme)
end <- start + match("```", readme[-seq_len(start)])
eval(parse(text = readme[(start + 1):(end - 1)]))
invisible(dev.off())
