using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Preford.Models;
using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Serving;

namespace Preford.Service.Routes;

/// <summary>The routes that manage models. Each change answers with the model's new status.</summary>
internal static class ModelRoutes
{
    public static void MapModelRoutes(this RouteGroupBuilder v1)
    {
        RouteGroupBuilder all = v1.MapGroup("/models").For(Role.Admin).WithTags("Models");
        all.MapGet("", (ModelHandler models) => models.ListAsync()).Named("listModels", "List the models.");
        all.MapPost("", CreateAsync).Takes<CreateRequest>().Named("createModel", "Create a model with a chosen learner.");

        RouteGroupBuilder model = all.MapGroup("/{name}");
        model.MapGet("", (string name, ModelHandler models) => models.StatusAsync(name))
            .Named("getModel", "Get a model's status.");
        model.MapDelete("", DeleteAsync).Named("deleteModel", "Delete a model, with its versions and impressions.");
        model.MapGet("/file", DownloadAsync).Produces<JsonElement>()
            .Named("downloadModel", "Download the model file, of the present version or an earlier one.");
        model.MapPut("/file", UploadAsync).Takes<JsonElement>()
            .Named("uploadModel", "Upload a model file. It ranks at once, and learning goes on from it.");
        model.MapPost("/freeze", (string name, ModelHandler models) => models.SetFrozenAsync(name, true))
            .Named("freezeModel", "Stop learning and exploring. Feedback is still counted.");
        model.MapPost("/unfreeze", (string name, ModelHandler models) => models.SetFrozenAsync(name, false))
            .Named("unfreezeModel", "Learn again, from the feedback that closes from now on.");
        model.MapPost("/rollback", RollBackAsync).Takes<RollbackRequest>()
            .Named("rollBackModel", "Make a new version that is the same as an earlier one.");
        model.MapPut("/interleaving", InterleaveAsync).Takes<InterleavingRequest>()
            .Named("startInterleaving", "Compare the learner with an incumbent, which takes over if it clearly wins.");
        model.MapDelete("/interleaving", (string name, ModelHandler models) => models.EndInterleavingAsync(name))
            .Named("endInterleaving", "End the comparison, and give all traffic to the learner.");
    }

    private static async Task<Created<ModelStatus>> CreateAsync(HttpRequest request, ModelHandler models)
    {
        CreateRequest create = await RequestBody.ReadAsync<CreateRequest>(request);
        ModelStatus status = await models.CreateAsync(Expect.ModelName(create.Name), create.ToSettings());
        return TypedResults.Created($"/v1/models/{status.Name}", status);
    }

    private static async Task<NoContent> DeleteAsync(string name, ModelHandler models)
    {
        await models.DeleteAsync(name);
        return TypedResults.NoContent();
    }

    private static async Task<ContentHttpResult> DownloadAsync(string name, long? version, ModelHandler models) =>
        TypedResults.Text(await models.FileAsync(name, version), "application/json; charset=utf-8");

    private static async Task<ModelStatus> UploadAsync(string name, HttpRequest request, ModelHandler models) =>
        await models.UploadAsync(name, ModelJson.Read(await RequestBody.ReadTextAsync(request), source: "The body"));

    private static async Task<ModelStatus> RollBackAsync(string name, HttpRequest request, ModelHandler models) =>
        await models.RollBackAsync(
            name,
            (await RequestBody.ReadAsync<RollbackRequest>(request)).Version
                ?? throw new InvalidInputException($"version is missing. GET /v1/models/{name}/versions lists some."));

    private static async Task<ModelStatus> InterleaveAsync(string name, HttpRequest request, ModelHandler models) =>
        await models.InterleaveAsync(name, await RequestBody.ReadAsync<InterleavingRequest>(request));
}
