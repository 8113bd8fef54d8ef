using System.Runtime.InteropServices;
using Preford.Learning.Online;
using Preford.Models;
using static Preford.Native.Boundary;

namespace Preford.Native;

/// <summary>The functions <c>preford_learner_*</c>, which preford.h describes.</summary>
internal static unsafe class LearnerExports
{
    [UnmanagedCallersOnly(EntryPoint = "preford_learner_new")]
    public static nint New(byte* settings, nint start) => OrNull(() =>
    {
        OnlineSettings given = settings is null ? new() : Arguments.Read(settings, Arguments.Default.OnlineSettings, "settings");
        return NewHandle(given.ToLearner(start == 0 ? null : Target<Model>(start)));
    });

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_read")]
    public static nint Read(byte* json) => OrNull(() => NewHandle(OnlineLearner.FromJson(Text(json))));

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_write")]
    public static nint Write(nint learner) => OrNull(() => NewText(Target<OnlineLearner>(learner).ToJson()));

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_counts")]
    public static nint Counts(nint learner) => OrNull(() => NewText(JsonText.Object(json =>
    {
        json.WriteNumber("impressions_learned", Target<OnlineLearner>(learner).ImpressionsLearned);
        json.WriteNumber("feedback_ignored", Target<OnlineLearner>(learner).FeedbackIgnored);
    })));

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_model")]
    public static nint ModelOf(nint learner) => OrNull(() => NewHandle(Target<OnlineLearner>(learner).Model));

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_rank")]
    public static int Rank(nint learner, GivenQuery* query, int explore, ReturnedHit* hits, nint* impression) => OrMinusOne(() =>
    {
        OnlineLearner target = Target<OnlineLearner>(learner);
        Impression<Entry> shown = target.Rank(query->ToQuery(target), query->Top, explore != 0);
        *impression = NewHandle(shown);
        return ReturnedHit.Write(shown.Hits, hits);
    });

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_learn")]
    public static int Learn(nint learner, nint impression, byte* feedback) => OrMinusOne(() =>
        Arguments.Read(feedback, Arguments.Default.GivenFeedback, "feedback")
            .Teach(Target<OnlineLearner>(learner), Target<Impression>(impression)));

    [UnmanagedCallersOnly(EntryPoint = "preford_learner_forget")]
    public static int Forget(nint learner, byte* user) =>
        OrMinusOne(() => Target<OnlineLearner>(learner).Forget(Text(user)) ? 1 : 0);
}
