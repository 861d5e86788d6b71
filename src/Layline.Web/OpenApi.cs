using System.Text.Json.Nodes;
using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Web;

/// <summary>Completes openapi.json with the operations, from the table of settings.</summary>
internal static class OpenApi
{
    private static readonly (string Status, string Meaning)[] Failures =
    [
        ("400", "Bad input, which is the command line's exit status 2, or too much work."),
        ("422", "No plan, which is exit status 3."),
        ("503", "The queue is full."),
        ("default", "Another refusal, or a bug."),
    ];

    public static byte[] Describe(IReadOnlyList<Operation> operations)
    {
        JsonNode document = JsonNode.Parse(Resources.Read("openapi.json"))!, schemas = document["components"]!["schemas"]!;
        document["info"]!["version"] = typeof(OpenApi).Assembly.GetName().Version!.ToString(3);
        foreach (Operation operation in operations)
        {
            string name = char.ToUpperInvariant(operation.Name[0]) + operation.Name[1..];
            if (operation.Body is { } keys)
                schemas[$"{name}Request"] = Passage(keys);
            (document["paths"]![$"/api/{operation.Name}"] ??= new JsonObject())["post"] =
                Post(operation, schemas[$"{name}Request"] is null ? "Scenario" : $"{name}Request", schemas[name] is null ? "Result" : name);
        }

        return JsonResult.Object(json =>
        {
            foreach ((string key, JsonNode? value) in document.AsObject())
            {
                json.WritePropertyName(key);
                value!.WriteTo(json);
            }
        });
    }

    private static JsonObject Post(Operation operation, string request, string result)
    {
        JsonObject success = Content(result, "The result, as the command line prints it with --json, or the file that `format` asks for.");
        foreach (string format in operation.Formats)
            success["content"]![Answer.TypeOf($".{format}").Split(';')[0]] ??= new JsonObject();
        if (operation.AlsoAnswers is { } type)
            success["content"]![type] = new JsonObject();
        var responses = new JsonObject { ["200"] = success };
        foreach ((string status, string meaning) in Failures)
            responses[status] = Content("Failure", meaning);
        JsonObject body =
            Content(request, request == "Scenario" ? "A scenario file." : operation.Body is null ? "JSON." : "A passage file.");
        body["required"] = true;
        var post = new JsonObject
        {
            ["operationId"] = operation.Name,
            ["summary"] = operation.Summary,
            ["parameters"] = new JsonArray([.. operation.Parameters.Select(setting =>
                new JsonObject { ["name"] = setting.Key, ["in"] = "query", ["schema"] = Schema(setting) })]),
            ["requestBody"] = body,
            ["responses"] = responses,
        };
        if (!operation.ReadsBody)
            post.Remove("requestBody");
        return post;
    }

    private static JsonObject Content(string schema, string description) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject
        {
            ["application/json"] = new JsonObject { ["schema"] = new JsonObject { ["$ref"] = $"#/components/schemas/{schema}" } },
        },
    };

    private static JsonObject Passage(Setting[] keys) => new()
    {
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["properties"] = new JsonObject(
        [
            new("name", new JsonObject { ["type"] = "string", ["description"] = "A note for you." }),
            new("version", new JsonObject { ["type"] = "integer", ["description"] = $"{PassageFile.Version}, if it is given." }),
            new("boat", Schema(new FileSetting("boat", "A boat file, which gives the keys that are left out."))),
            new("vessel", new JsonObject { ["type"] = "object", ["description"] = PassageSettings.Vessel.Description }),
            .. keys.Select(setting => KeyValuePair.Create(setting.Key, (JsonNode?)Schema(setting))),
        ]),
    };

    private static JsonObject Schema(Setting setting)
    {
        var schema = new JsonObject { ["type"] = setting.JsonType };
        if (setting.Choices.Count > 0)
            schema["enum"] = new JsonArray([.. setting.Choices.Select(choice => JsonValue.Create(choice))]);
        if (setting.IsList)
            schema = new JsonObject { ["type"] = new JsonArray("array", setting.JsonType), ["items"] = schema };
        (double? least, double? most, double? usual) = setting switch
        {
            NumberSetting { Choices: [] } number => (number.Least, number.Most, number.Usual),
            CountSetting count => (count.Least, count.Most, count.Usual),
            _ => default((double?, double?, double?)),
        };
        (string Name, JsonNode? Value)[] facts =
        [
            ("title", setting.Label), ("description", setting.Description), ("minimum", least), ("maximum", most), ("default", usual),
            ("x-option", setting.Flag), ("x-form", setting is SwitchSetting ? null : setting.Form), ("x-unit", setting.Unit?.Symbol),
            ("x-group", setting.Label is null ? null : Setting.Title(setting.Group)),
        ];
        foreach ((string name, JsonNode? value) in facts.Where(fact => fact.Value is not null))
            schema[name] = value;
        return schema;
    }
}
