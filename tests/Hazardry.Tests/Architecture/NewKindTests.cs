namespace Hazardry.Tests;

/// <summary>
/// A kind of model that the engines have never seen: one exponential life for each of 70 batches, so that its terms
/// differ by row. Its maximum and its likelihood bounds are known in closed form.
/// </summary>
public class NewKindTests
{
    private const int Batches = 70;

    [Fact]
    public void TheEnginesFitAndBoundAModelOfManyParametersWhoseTermsDifferByRow()
    {
        // Batch b has one failure at b + 1 and one survivor at 100, which ties with every other batch's.
        Observation[] rows =
        [
            .. Enumerable
                .Range(0, Batches)
                .SelectMany(b => new[] { Observation.FailedAt(b + 1), Observation.Survived(100) }),
        ];
        LifeData data = LifeData.FromRows(rows);
        Estimator estimator = new BatchKind().NewEstimator(new());
        Assert.True(estimator.Fit(data.Store, TestContext.Current.CancellationToken));
        for (int b = 0; b < Batches; b++)
            Close(1.0 / (b + 101), estimator.Parameters[b], 1e-9);

        // With one failure in a time T, the bounds solve u − 1 − ln u = 1.9207 in u = rate·T.
        Quantity last = Quantity.Parameter($"rate{Batches - 1}");
        Estimate rate = new LargeSample(estimator, TestContext.Current.CancellationToken).Estimate(
            new(estimator.Likelihood, last),
            estimator.Covariance,
            IntervalMethod.Likelihood,
            1.959963984540054,
            1.959963984540054
        );
        Assert.All([rate.Lower * 170, rate.Upper * 170], u => Close(1.920729410347062, u - 1 - Math.Log(u), 1e-6));
        Assert.True(rate.Lower < rate.Value && rate.Value < rate.Upper);
    }

    private sealed class BatchKind() : ModelKind(Family.Parse("exponential"))
    {
        public override string Noun => "batch model";

        public override string Name => "exponential by batch";

        public override Estimator NewEstimator(FitOptions options, Distribution? like = null) =>
            new BatchEstimator(new BatchLikelihood(this), options);
    }

    private sealed class BatchEstimator(Likelihood likelihood, FitOptions options) : Estimator(likelihood, options)
    {
        protected override Obstacle Solve(ClimbMonitor monitor)
        {
            Array.Clear(Point);
            Ascent ascent = Newton.Maximise(Likelihood, Point, Hessian, Likelihood.Held, monitor);
            LogLikelihood = ascent.Value;
            bool isMaximum =
                ascent.Ending == ClimbEnding.Converged && Likelihood.TryCovariance(Point, Hessian, Covariance);
            return isMaximum && Likelihood.TryName(Point, Parameters) ? Obstacle.None : Obstacle.NotConverged;
        }
    }

    private sealed class BatchLikelihood(ModelKind kind) : Likelihood(kind.Family, new(keepsRows: true))
    {
        public override ModelKind Kind => kind;

        public override int Dimension => Batches;

        public override IReadOnlyList<string> ParameterNames { get; } =
        [.. Enumerable.Range(0, Batches).Select(b => $"rate{b}")];

        public override double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        {
            gradient.Clear();
            hessian.Clear();
            double total = 0;
            foreach (TermColumn column in Data.Columns)
            {
                for (int i = 0; i < column.Count; i++)
                {
                    int batch = column.SourceRows![i] / 2;
                    Jet term = column.Weights[i] * Formulas.At(column.Term, column.X[i], point[batch], 0);
                    total += term.Value;
                    gradient[batch] += term.M;
                    hessian[batch * Batches + batch] += term.MM;
                }
            }

            return total;
        }

        public override double Parameter(
            int parameter,
            ReadOnlySpan<double> point,
            Span<double> gradient,
            Span<double> hessian
        )
        {
            gradient.Clear();
            hessian.Clear();
            gradient[parameter] = 1;
            return point[parameter];
        }

        public override void Units(ReadOnlySpan<double> point, Span<double> units) => units.Fill(1);

        public override bool IsLocation(int index) => true;

        public override int IndexOf(string parameter) => ParameterNames.ToList().IndexOf(parameter);

        public override int SlotOf(int parameter) => parameter;

        public override Link LinkOf(int parameter) => Family.Parameters[0].LinkOn(Data.Axis);

        // The batches have no one life between them, and only parameters are asked for here.
        public override double LogTerm(
            Term term,
            double x,
            ReadOnlySpan<double> point,
            Span<double> gradient,
            Span<double> hessian
        ) => throw new NotSupportedException();

        public override double Mean(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian) =>
            throw new NotSupportedException();

        public override double LogResidualLife(
            double x,
            ReadOnlySpan<double> point,
            Span<double> gradient,
            Span<double> hessian
        ) => throw new NotSupportedException();

        public override double Quantile(double logProbability, Tail tail, ReadOnlySpan<double> point) =>
            throw new NotSupportedException();

        public override Distribution Create(ReadOnlySpan<double> parameters) => throw new NotSupportedException();
    }
}
