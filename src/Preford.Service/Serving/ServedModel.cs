using Preford.Learning.Online;
using Preford.Models;
using Preford.Service.Learning;
using Preford.Service.Storage;

namespace Preford.Service.Serving;

/// <summary>One version of a model, ready to rank. It is immutable, so requests share it without a lock.</summary>
internal sealed class ServedModel
{
    public ServedModel(ModelRow row)
    {
        (Row, Head, Model) = (row, StoredJson.Read<ModelHead>(row.Head), Model.FromJson(row.File));
        Incumbent = Head.Interleaving is { } interleaving ? Model.FromJson(interleaving.IncumbentFile) : null;
        Distances = Incumbent?.Distances?.Union(Model.Distances ?? Enumerable.Empty<string>()).ToHashSet() ?? Model.Distances;
    }

    /// <summary>Stands in for a model that cannot be created while the database is away.</summary>
    public static ServedModel Unsaved { get; } = new(new(
        Id: 0,
        Name: "",
        Version: 0,
        UpdatedAt: 0,
        StoredJson.Write(new ModelHead(LearnerSettings.Default)),
        Model.Blend().ToJson()));

    public ModelRow Row { get; }

    public ModelHead Head { get; }

    public Model Model { get; }

    public Model? Incumbent { get; }

    /// <summary>The rankers that either model knows to give distances.</summary>
    public IReadOnlySet<string>? Distances { get; }

    public bool IsTakenOver => Head.Interleaving?.TakenOverAt is not null;

    /// <summary>Exploring costs users a little, and pays only while something is learned.</summary>
    public double Exploration => Head is { Frozen: false, Settings.Learner: LearnerName.Online } ? Head.Settings.Exploration : 0;
}
