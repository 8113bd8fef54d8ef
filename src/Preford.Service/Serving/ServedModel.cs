using Preford.Features;
using Preford.Models;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>One version of a model, ready to rank. It is immutable, but for its memory, so requests share it.</summary>
internal sealed class ServedModel
{
    private readonly ModelWithFallback _main;
    private readonly ModelWithFallback? _incumbent;

    /// <param name="row">The version.</param>
    /// <param name="memory">The model's memory, if it has one. Later versions go on adding to it.</param>
    public ServedModel(ModelRow row, FeedbackMemory? memory = null)
    {
        (Row, Head, Model) = (row, StoredJson.Read<ModelHead>(row.Head), Model.FromJson(row.File));
        Memory = memory;
        _main = WithFallback(Model, Head.Settings);
        if (Head.Interleaving is { IncumbentFile: var file })
        {
            var incumbent = Model.FromJson(file);
            _incumbent = WithFallback(incumbent, Head.Settings.Suiting(incumbent));
        }
    }

    /// <summary>Ranks in place of a new model that cannot be created while the database is unavailable.</summary>
    public static ServedModel Unsaved { get; } = new(new(
        Id: 0,
        Name: "",
        Version: 0,
        UpdatedAt: 0,
        StoredJson.Write(new ModelHead(LearnerSettings.Default)),
        Model.Blend().ToJson()));

    public ModelRow Row { get; }

    public ModelHead Head { get; }

    /// <summary>The weights, without the memory.</summary>
    public Model Model { get; }

    public FeedbackMemory? Memory { get; }

    public bool IsTakenOver => Head.Interleaving?.TakenOverAt is not null;

    /// <summary>How to rank one request. Every page is explained, since its record keeps the parts of the scores.</summary>
    /// <param name="explore">Whether the page may differ from the model's own order.</param>
    /// <param name="draw">A random number between 0 and 1, which decides whether it is interleaved.</param>
    public ServingPlan PlanFor(bool explore, double draw) => new(_main)
    {
        Incumbent = IsTakenOver || (explore && draw < Head.Interleaving?.Share) ? _incumbent : null,
        IsTakenOver = IsTakenOver,

        // Exploring costs users a little, and pays only while something is learned.
        Exploration = explore && !IsTakenOver && Head is { Frozen: false, Settings.Learner: LearnerName.Online }
            ? Exploration.After(Head.ImpressionsLearned, Head.HasHeadStart, Head.Settings.Exploration)
            : 0,
        Explain = true,
    };

    /// <summary>What is kept of a page that was built by one of this version's plans.</summary>
    public ShownPage Shown<T>(Page<T> page, int offset = 0) => new(
        page.Impression,
        [.. page.Impression.Hits.Select(hit => hit.Score)],
        page.Reasons!.Parts,
        Row.Version,
        IsTakenOver ? Source.Incumbent : page.Teams is null ? Source.Learner : Source.Interleaving)
    {
        Teams = page.Teams,
        OfSignals = page.Reasons.OfSignals,
        Rules = page.Reasons.Rules,
        Own = page.Reasons.Own.SequenceEqual(
            page.Impression.Hits.Select((hit, place) => new OwnPlace(offset + place + 1, hit.Score)))
            ? null
            : page.Reasons.Own,
        Offset = offset,
    };

    /// <summary>Falls back as the model's learner would. The file of a learner that has met no ranker names none.</summary>
    private ModelWithFallback WithFallback(Model model, LearnerSettings settings)
    {
        ModelWithFallback choice = settings.NewLearner() is { } learner
            ? new(model.Profiles is null ? null : model, learner.Untrained)
            : new(model, _ => Model.Blend());
        return choice with { Derived = model.Derived with { Memory = Memory } };
    }
}
