using System.Numerics.Tensors;

namespace Preford.Learning;

/// <summary>Logistic regression with a Gaussian prior on the weight of each standardised feature.</summary>
internal static class LogisticFit
{
    private const double Tolerance = 1e-7, PrecisionOfBias = 0.01;

    /// <summary>The weights, for the features as they are given.</summary>
    /// <param name="rows">Each starts with a 1, for the bias.</param>
    /// <param name="labels">One for each row.</param>
    /// <param name="precisions">One for each feature. The first is not used.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static double[] Of(double[][] rows, bool[] labels, double[] precisions, CancellationToken cancellation)
    {
        int width = precisions.Length;
        double[] means = new double[width], scales = new double[width];
        for (int feature = 1; feature < width && rows.Length > 0; feature++)
        {
            double mean = means[feature] = rows.Average(row => row[feature]);
            double deviation = Math.Sqrt(rows.Average(row => (row[feature] - mean) * (row[feature] - mean)));
            scales[feature] = deviation > 1e-9 ? 1 / deviation : 0;
        }

        return Raw(BoundedLbfgs.Minimise(LossAt, new double[width], [.. Enumerable.Repeat(true, width)], Tolerance));

        double[] Raw(double[] standard)
        {
            double[] raw = new double[width];
            TensorPrimitives.Multiply(standard, scales, raw);
            raw[0] = standard[0] - TensorPrimitives.Dot<double>(raw, means);
            return raw;
        }

        (double, double[]) LossAt(double[] standard)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] raw = Raw(standard), gradient = new double[width];
            double loss = 0;
            for (int row = 0; row < rows.Length; row++)
            {
                double logit = TensorPrimitives.Dot<double>(rows[row], raw), odds = Math.Exp(-Math.Abs(logit));
                loss += Math.Log(1 + odds) + Math.Max(0, labels[row] ? -logit : logit);
                Matrix.AddScaled(gradient, rows[row], (logit > 0 ? 1 : odds) / (1 + odds) - (labels[row] ? 1 : 0));
            }

            // The bias comes last, since the others' gradients need its own without the prior.
            for (int feature = width - 1; feature >= 0; feature--)
            {
                double precision = feature == 0 ? PrecisionOfBias : precisions[feature];
                double ofData = feature == 0 ? gradient[0] : (gradient[feature] - means[feature] * gradient[0]) * scales[feature];
                gradient[feature] = ofData + precision * standard[feature];
                loss += precision * standard[feature] * standard[feature] / 2;
            }

            return (loss, gradient);
        }
    }
}
