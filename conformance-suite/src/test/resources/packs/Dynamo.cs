// An invented pack that works much out at run time. Each "unread" marks a line that must be listed.
public class Dynamo : SimpleTCPPack<SimpleWebsocketServerConnector>
{
    private ushort port = 1000;
    public Dynamo() { if (Beta) port = 2000; }

    public override ushort Port => port; // unread
    public override string Host => Settings.Load().Host; // unread
    public override DigestAlgorithm AuthenticationHashMode => DigestAlgorithm.BLAKE2B_512; // unread
    public override Action<JObject> CustomFieldSetter => fields => { fields["x"] = 1; }; // unread

    public override EffectList Effects
    {
        get
        {
            List<Effect> effects =
            [
                new("Honk", "honk"),
                new("Spin", "spin") { Duration = Beta ? 5 : 10 }, // unread
                new("Gift", "gift") { Parameters = Items.All }, // unread
                new("Twin", Codes.Twin), // unread
                Timed("Glow", "glow", 20), // unread
#if DEBUG
                new("Debug", "debug"), // unread
#endif
                ..Levels.Select(level => new Effect($"Warp {level}", $"warp_{level}")), // unread
            ];
            foreach (var hat in Hats)
            {
                effects.Add(new Effect("Hat", "hat")); // unread
            }
            return effects;
        }
    }
}
