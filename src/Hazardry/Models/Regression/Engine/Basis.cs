namespace Hazardry;

/// <summary>
/// Turns a predictor's terms into ones that are orthogonal over the data, with a mean square of 1. Fitting, variances
/// and profiles all work in this basis, since in the users' own a covariate near 1e9 cancels to nothing. A term whose
/// coefficient is known is only centred, so that holding its working parameter holds the coefficient.
/// </summary>
internal sealed class Basis
{
    /// <summary>A term is collinear if less than this share of its variance is its own.</summary>
    private const double LeastOwnShare = 1e-11;

    private readonly Predictor predictor;
    private readonly bool[] isKnown;
    private readonly int n;

    /// <summary>What is taken from each term: its value in one row, or nothing if the intercept is known.</summary>
    private readonly double[] centres;

    /// <summary>The Cholesky factor of the centred terms' mean products.</summary>
    private readonly double[] factor;

    public Basis(Predictor predictor, bool[] isKnown)
    {
        this.predictor = predictor;
        this.isKnown = isKnown;
        n = predictor.Count;
        centres = new double[n];
        factor = new double[n * n];
    }

    /// <summary>Centres the terms on a row with these values.</summary>
    public void CentreOn(ReadOnlySpan<double> values)
    {
        if (isKnown[0] || n == 1)
            return;

        TermBlock row = new(stackalloc Vec[n], length: 1);
        predictor.Fill(values, row);
        for (int term = 1; term < predictor.FirstProduct; term++)
            centres[term] = row[term][0].ToScalar();
        for (int term = predictor.FirstProduct; term < n; term++)
        {
            (int first, int second) = PartsOf(term);
            centres[term] = HasCentredParts(term) ? 0 : centres[first] * centres[second];
        }
    }

    /// <summary>Given the variables' own terms, adds the intercept and the products, and centres them all.</summary>
    public void Centre(TermBlock block)
    {
        block[0].Fill(Vec.One);
        for (int term = predictor.FirstProduct; term < n; term++)
        {
            (int first, int second) = PartsOf(term);
            Vec firstCentre = new(HasCentredParts(term) ? centres[first] : 0);
            Vec secondCentre = new(HasCentredParts(term) ? centres[second] : 0);
            for (int i = 0; i < block.Length; i++)
                block[term][i] = (block[first][i] - firstCentre) * (block[second][i] - secondCentre);
        }

        for (int term = 1; term < n; term++)
            LaneSpans.Subtract(block[term], centres[term]);
    }

    /// <summary>Adds the products of centred terms to the lower triangle of their sums.</summary>
    public void AddProducts(TermBlock block, Span<double> sums)
    {
        for (int j = 0; j < n; j++)
        {
            for (int k = 0; k <= j; k++)
                sums[j * n + k] += LaneSpans.Dot(block[j], block[k]);
        }
    }

    /// <summary>Chooses the basis from those sums over all rows.</summary>
    /// <exception cref="InvalidInputException">A free term is constant, or follows from others.</exception>
    public void Choose(ReadOnlySpan<double> sums)
    {
        double rows = sums[0];
        Array.Clear(factor);
        for (int j = 0; j < n; j++)
        {
            factor[j * n + j] = 1;
            if (isKnown[j])
                continue;

            Span<double> row = factor.AsSpan(j * n, j);
            for (int k = 0; k < j; k++)
            {
                if (!isKnown[k])
                {
                    row[k] =
                        (sums[j * n + k] / rows - SmallMatrix.Dot(row[..k], factor.AsSpan(k * n, k)))
                        / factor[k * n + k];
                }
            }

            double meanSquare = sums[j * n + j] / rows;
            double variance = j == 0 ? 1 : meanSquare - row[0] * row[0];
            double own = meanSquare - SmallMatrix.Dot(row, row);
            if (!(own > LeastOwnShare * variance && own > 1e-3 * LeastOwnShare * meanSquare))
                throw Unidentified(j, meanSquare);
            factor[j * n + j] = Math.Sqrt(own);
        }
    }

    /// <summary>Takes centred terms into the basis.</summary>
    public void Orthogonalise(TermBlock block)
    {
        for (int j = 1; j < n; j++)
        {
            for (int k = 0; k < j; k++)
                LaneSpans.AddScaled(block[j], -factor[j * n + k], block[k]);
            LaneSpans.Scale(block[j], 1 / factor[j * n + j]);
        }
    }

    /// <summary>Writes the terms in the basis for one value of each variable.</summary>
    public void TermsAt(ReadOnlySpan<double> values, Span<double> terms)
    {
        TermBlock row = new(stackalloc Vec[n], length: 1);
        predictor.Fill(values, row);
        Centre(row);
        for (int term = 0; term < n; term++)
            terms[term] = row[term][0].ToScalar();
        SmallMatrix.SolveLower(factor, terms[..n]);
    }

    /// <summary>Writes the weights that give one of the users' coefficients from the working parameters.</summary>
    public void WeightsOfCoefficient(int term, Span<double> weights)
    {
        // Each centred term is multiplied out, to see how much of this term it holds:
        // (a − a₀)(b − b₀) = ab − b₀·a − a₀·b + a₀b₀.
        for (int other = 0; other < n; other++)
        {
            weights[other] = other == term ? 1 : 0;
            if (term == 0)
                weights[other] -= centres[other];
            if (other < predictor.FirstProduct || !HasCentredParts(other))
                continue;

            (int first, int second) = PartsOf(other);
            if (term == 0)
                weights[other] += centres[first] * centres[second];
            if (term == first)
                weights[other] -= centres[second];
            if (term == second)
                weights[other] -= centres[first];
        }
        SmallMatrix.SolveLower(factor, weights[..n]);
    }

    private (int First, int Second) PartsOf(int product) => predictor.Products[product - predictor.FirstProduct];

    /// <summary>Centring before multiplying keeps the digits, but moves the coefficients of both parts.</summary>
    private bool HasCentredParts(int product) => !isKnown[PartsOf(product).First] && !isKnown[PartsOf(product).Second];

    private InvalidInputException Unidentified(int term, double meanSquare)
    {
        string name = predictor.NameOf(term);
        if (!double.IsFinite(meanSquare))
            return new($"The term '{name}' is too large to be squared. Give its column in larger units.");

        // Regressing the term on the earlier ones shows which of them it follows from.
        double[] slopes = factor[(term * n)..(term * n + term)];
        List<string> others = [];
        for (int k = term - 1; k > 0; k--)
        {
            slopes[k] /= factor[k * n + k];
            for (int earlier = 0; earlier < k; earlier++)
                slopes[earlier] -= slopes[k] * factor[k * n + earlier];
            ReadOnlySpan<double> spread = factor.AsSpan(k * n + 1, k);
            if (slopes[k] * slopes[k] * SmallMatrix.Dot(spread, spread) > 1e-10 * meanSquare)
                others.Insert(0, $"'{predictor.NameOf(k)}'");
        }

        if (others.Count == 0)
        {
            return new(
                $"'{name}' is the same in every row, so its effect cannot be estimated. "
                    + "Leave it out, or fix its coefficient at a known value."
            );
        }
        return new(
            $"In this data '{name}' follows from {Excerpt.Opening(string.Join(" and ", others), 200)}, "
                + $"so their effects cannot be "
                + "told apart. Leave one out, or fix its coefficient at a known value."
        );
    }
}
