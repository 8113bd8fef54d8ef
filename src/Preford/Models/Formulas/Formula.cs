using System.Text.Json;
using Preford.Features;

namespace Preford.Models.Formulas;

/// <summary>The scorer of a fusion method. A fixed one takes any ranker, and a tuned one only those it was tuned on.</summary>
internal abstract class Formula(Recipe recipe) : ItemScorer(recipe.TunedOn)
{
    public const string FixedKind = "formula";
    public const string TunedKind = "tuned";

    public Recipe Recipe => recipe;

    public sealed override string Kind => Tuned is null ? FixedKind : TunedKind;

    public sealed override Recipe? Tuned => recipe.TunedOn is null ? null : recipe;

    public sealed override IEnumerable<string> NamedRankers => Weights.Named.Keys;

    protected RankerWeights Weights { get; } = recipe.TunedOn is { } rankers
        ? new(rankers.Keys.ToDictionary(ranker => ranker, recipe.Weights.Of)) { Closed = true }
        : recipe.Weights;

    public sealed override double WeightOf(string ranker) => Weights.Of(ranker);

    public override (string Sum, string Score) ToSql(SqlQuery sql) =>
        throw NoSql($"the method {recipe.Method.Name}{(recipe.Method.TakesNorm ? $" with {recipe.NormOrDefault.Name}" : "")}");

    public sealed override void Write(Utf8JsonWriter json) => RecipeJson.Write(json, recipe);
}
