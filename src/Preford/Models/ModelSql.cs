using Preford.Features;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>Writes a model as one SELECT that gives its order and its scores.</summary>
internal static class ModelSql
{
    /// <exception cref="InvalidInputException">A part of the model has no SQL.</exception>
    public static string Write(Model model, SqlDialect dialect)
    {
        if (model.Derived.Memory is not null)
        {
            throw SqlQuery.CannotHold("a model with memory", "Learn without memory, and give such counts as signals.");
        }

        var sql = new SqlQuery(dialect, model.Distances ?? Enumerable.Empty<string>());
        if (model.Derived.Trees is { } trees)
        {
            sql.Derive(SignalColumns.OfTrees, trees.ToSql(sql));
        }

        (string sum, string score) = model.Scorer.ToSql(sql);
        return sql.ToText(sum, score, hasRankers: model.Profiles is not { Count: 0 });
    }
}
