// An invented pack in today's style, with every setting and most ways to declare an effect.
using ConnectorLib.SimpleTCP;
using ConnectorType = CrowdControl.Common.ConnectorType;

namespace CrowdControl.Games.Packs.Lighthouse;

[UsedImplicitly]
public sealed class Lighthouse : SimpleTCPPack<SimpleTCPClientConnector>, IDisposable
{
    private const ushort BASE_PORT = 41_000;
    private static readonly string WEATHER = "Weather";
    private const string Prefix = "lamp_";

    public Lighthouse(UserRecord who, Func<CrowdControlBlock, bool> block, Action<object> status) : base(who, block, status) { }

    public override Game Game { get; } = new(name: "Phare d'été", id: nameof(Lighthouse), path: "PC", connector: ConnectorType.SimpleTCPClientConnector);
    public override string Host => "localhost";
    public override ushort Port { get; } = (ushort)(Lighthouse.BASE_PORT + 7);
    public override ISimpleTCPPack.AuthenticationType AuthenticationMode => ISimpleTCPPack.AuthenticationType.SimpleTCPSendKey;
    public override ISimpleTCPPack.DigestAlgorithm AuthenticationHashMode { get => ISimpleTCPPack.DigestAlgorithm.SHA_256; }
    public override SITimeSpan ResponseTimeout => TimeSpan.FromMinutes(0.5);
    public override ISimpleTCPPack.EncodingType Encoding => ISimpleTCPPack.EncodingType.Latin1;
    public override ISimpleTCPPack.MessageFormatType MessageFormat => ISimpleTCPPack.MessageFormatType.CrowdControlLegacy;
    public override ISimpleTCPPack.QuantityFormat QuantityFormat => ISimpleTCPPack.QuantityFormat.ParameterAndField;
    public override ISimpleTCPPack.QuirksMode Quirks => ISimpleTCPPack.QuirksMode.IgnoreNonJSON | ISimpleTCPPack.QuirksMode.DelayAfterConnect;
    public override HashSet<RequestType> AllowedRequestTypes { get; } = new() { RequestType.EffectStart, RequestType.Stop, RequestType.KeepAlive };
    public override HashSet<string> OmittedFields { get; } = ["sourceDetails", "viewers"];

    private static readonly ParameterDef birds = new("Bird", "bird",
        new Parameter("Gull", "gull"),
        new Parameter("Puffin \"Pip\"", "puffin"));

    public static ParameterDef Tint { get; } = new ParameterDef("Tint", "tint", ParameterBase.ParameterType.HexColor);

    #region Effects
    public static readonly Effect Fog = new("Fog", "fog")
    {
        Duration = TimeSpan.FromSeconds(45), // new("Not this", "comment")
        Category = new EffectGrouping(WEATHER, "Sight"),
        Alignment = new Alignment(/* Orderliness.Chaotic, */ Morality.Harmful),
    };
    private static readonly Effect Unlisted = new("Not in the list", "unlisted");
    #endregion

    public override EffectList Effects => new List<Effect>
    {
        new("Sink the Ferry", "kill_ferry") { Price = 1 },
        new Effect("Refill Oil", $"{Prefix}oil") { Price = 20, Quantity = 10, Description = @"See https://x.example/""oil"" // here" },
        // new("Old", "old"),
        /* new("Older", "older"),
           new("Oldest", "oldest"), */
        new("Lamp Colour", Prefix + "colour")
        {
            Duration = 30,
            Parameters = Tint,
            Category = "Lamp"
        },
        Fog,
        new("Call Birds", "birds") { Parameters = new ParameterList(birds, Tint), Quantity = new QuantityRange(2, 6), Category = new[] { "Sky", WEATHER }, Inactive = true },
    };

    protected override bool IsReady(EffectRequest? request) => request is { Quantity: > 0 } && '{' != '"';
}
